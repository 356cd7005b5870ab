<!-- The record "tiff": the directories of TIFF, which are also those of Exif. -->
<format>
  <record name="tiff">
    <field name="tiff" origin="true" to-end="true">
      <field name="byte-order" type="string" size="2"><value>II</value><value>MM</value></field>
      <choice>
        <when test="byte-order = 'II'"><field byte-order="little"><ref name="directories"/></field></when>
        <otherwise><field byte-order="big"><ref name="directories"/></field></otherwise>
      </choice>
    </field>
  </record>

  <record name="directories">
    <field name="version" type="uint16"><value>42</value></field>
    <field name="next-ifd" type="uint32"/>
    <repetition until="ifd/next-ifd = 0">
      <field name="ifd" offset="preceding::next-ifd[1]">
        <ref name="entries"/>
        <field name="next-ifd" type="uint32"/>
      </field>
    </repetition>
  </record>

  <record name="entries">
    <field name="entry-count" type="uint16"/>
    <repetition number="entry-count">
      <field name="entry">
        <attribute name="tag" type="uint16"/>
        <attribute name="type" type="uint16"/>
        <attribute name="count" type="uint32"/>
        <ref name="entry"/>
      </field>
    </repetition>
  </record>

  <!-- Values of up to four bytes stand in the entry; others, at an offset. -->
  <record name="entry">
    <choice>
      <when test="@count = 1 and (@type = 13 or @type = 4 and (@tag = 34665 or @tag = 34853 or @tag = 40965))">
        <attribute name="offset" type="uint32"/>
        <choice>
          <when test="@offset > 0"><field name="ifd" offset="@offset"><ref name="entries"/></field></when>
        </choice>
      </when>
      <when test="@type = 0 or @type > 13"><field name="values"><field name="value" type="bytes" size="4"/></field></when>
      <when test="@count * substring('1124811248484', @type, 1) &lt;= 4">
        <field name="values" size="4"><ref name="values"/></field>
      </when>
      <otherwise>
        <attribute name="offset" type="uint32"/>
        <field name="values" offset="@offset"><ref name="values"/></field>
      </otherwise>
    </choice>
  </record>

  <record name="values">
    <choice>
      <when test="ancestor::entry[1]/@type = 2"><field name="value" type="padded-string" size="ancestor::entry[1]/@count"/></when>
      <when test="ancestor::entry[1]/@type = 7"><field name="value" type="bytes" size="ancestor::entry[1]/@count"/></when>
      <otherwise><repetition number="ancestor::entry[1]/@count"><ref name="number"/></repetition></otherwise>
    </choice>
  </record>

  <record name="number">
    <choice>
      <when test="ancestor::entry[1]/@type = 1"><field name="value" type="uint8"/></when>
      <when test="ancestor::entry[1]/@type = 3"><field name="value" type="uint16"/></when>
      <when test="ancestor::entry[1]/@type = 4 or ancestor::entry[1]/@type = 13"><field name="value" type="uint32"/></when>
      <when test="ancestor::entry[1]/@type = 5">
        <field name="rational">
          <field name="numerator" type="uint32"/>
          <field name="denominator" type="uint32"/>
        </field>
      </when>
      <when test="ancestor::entry[1]/@type = 6"><field name="value" type="int8"/></when>
      <when test="ancestor::entry[1]/@type = 8"><field name="value" type="int16"/></when>
      <when test="ancestor::entry[1]/@type = 9"><field name="value" type="int32"/></when>
      <when test="ancestor::entry[1]/@type = 10">
        <field name="rational">
          <field name="numerator" type="int32"/>
          <field name="denominator" type="int32"/>
        </field>
      </when>
      <when test="ancestor::entry[1]/@type = 11"><field name="value" type="float32"/></when>
      <otherwise><field name="value" type="float64"/></otherwise>
    </choice>
  </record>
</format>
