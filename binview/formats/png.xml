<!-- PNG as chunks. Compressed data stays bytes. -->
<format bintypeLibrary="urn:xylem:types:big-endian">
  <include href="xylem:exif.xml"/>

  <start>
    <field name="png">
      <field type="bytes" size="8"><value>89504E470D0A1A0A</value></field>
      <repetition until="chunk/@type = 'IEND'">
        <field name="chunk">
          <field name="length" type="uint32" length-of="../data"/>
          <attribute name="type" type="string" size="4"/>
          <ref name="data"/>
          <field name="crc" type="uint32" crc32-of="../@type | ../data"/>
        </field>
      </repetition>
    </field>
  </start>

  <record name="data">
    <choice>
      <when test="@type = 'IDAT'"><field name="data" type="bytes" size="length"/></when>
      <when test="@type = 'IHDR'">
        <field name="data" size="length">
          <field name="width" type="uint32"/>
          <field name="height" type="uint32"/>
          <field name="bit-depth" type="uint8"/>
          <field name="color-type" type="uint8"/>
          <field name="compression" type="uint8"/>
          <field name="filter" type="uint8"/>
          <field name="interlace" type="uint8"/>
        </field>
      </when>
      <when test="@type = 'PLTE'">
        <field name="data" size="length">
          <repetition to-end="true">
            <field name="color">
              <field name="red" type="uint8"/>
              <field name="green" type="uint8"/>
              <field name="blue" type="uint8"/>
            </field>
          </repetition>
        </field>
      </when>
      <when test="@type = 'tEXt'">
        <field name="data" size="length">
          <field name="keyword" type="terminated-string" encoding="latin1"/>
          <field name="text" type="string" encoding="latin1" to-end="true"/>
        </field>
      </when>
      <when test="@type = 'iTXt'">
        <field name="data" size="length">
          <field name="keyword" type="terminated-string" encoding="latin1"/>
          <field name="compressed" type="uint8"/>
          <field name="compression" type="uint8"/>
          <field name="language" type="terminated-string"/>
          <field name="translated-keyword" type="terminated-string"/>
          <choice>
            <when test="compressed = 0"><field name="text" type="string" to-end="true"/></when>
            <otherwise><field name="bytes" type="bytes" to-end="true"/></otherwise>
          </choice>
        </field>
      </when>
      <when test="@type = 'zTXt' or @type = 'iCCP'">
        <field name="data" size="length">
          <field name="keyword" type="terminated-string" encoding="latin1"/>
          <field name="compression" type="uint8"/>
          <field name="bytes" type="bytes" to-end="true"/>
        </field>
      </when>
      <when test="@type = 'gAMA'">
        <field name="data" size="length"><field name="gamma" type="uint32"/></field>
      </when>
      <when test="@type = 'pHYs'">
        <field name="data" size="length">
          <field name="x-resolution" type="uint32"/>
          <field name="y-resolution" type="uint32"/>
          <field name="unit" type="uint8"/>
        </field>
      </when>
      <when test="@type = 'tIME'">
        <field name="data" size="length">
          <field name="year" type="uint16"/>
          <field name="month" type="uint8"/>
          <field name="day" type="uint8"/>
          <field name="hour" type="uint8"/>
          <field name="minute" type="uint8"/>
          <field name="second" type="uint8"/>
        </field>
      </when>
      <when test="@type = 'eXIf'">
        <field name="data" size="length"><ref name="tiff"/></field>
      </when>
      <otherwise><field name="data" type="bytes" size="length"/></otherwise>
    </choice>
  </record>
</format>
