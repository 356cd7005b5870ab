<!-- JPEG as segments, up to the first scan. -->
<format bintypeLibrary="urn:xylem:types:big-endian">
  <include href="xylem:exif.xml"/>

  <start>
    <field name="jpeg">
      <field type="bytes" size="2"><value>FFD8</value></field>
      <repetition until="segment/@marker = 'DA'">
        <choice>
          <ref name="segment"/>
          <!-- Any number of these may come before a marker. -->
          <field name="fill"><field type="bytes" size="1"><value>FF</value></field></field>
        </choice>
      </repetition>
      <field name="scans" type="bytes" to-end="true"/>
    </field>
  </start>

  <record name="segment">
    <field name="segment">
      <field type="bytes" size="1"><value>FF</value></field>
      <attribute name="marker" type="bytes" size="1">
        <value>C0</value><value>C1</value><value>C2</value><value>C3</value><value>C4</value>
        <value>C5</value><value>C6</value><value>C7</value><value>C8</value><value>C9</value>
        <value>CA</value><value>CB</value><value>CC</value><value>CD</value><value>CE</value>
        <value>CF</value><value>DA</value><value>DB</value><value>DC</value><value>DD</value>
        <value>DE</value><value>DF</value><value>E0</value><value>E1</value><value>E2</value>
        <value>E3</value><value>E4</value><value>E5</value><value>E6</value><value>E7</value>
        <value>E8</value><value>E9</value><value>EA</value><value>EB</value><value>EC</value>
        <value>ED</value><value>EE</value><value>EF</value><value>F0</value><value>F1</value>
        <value>F2</value><value>F3</value><value>F4</value><value>F5</value><value>F6</value>
        <value>F7</value><value>F8</value><value>F9</value><value>FA</value><value>FB</value>
        <value>FC</value><value>FD</value><value>FE</value>
      </attribute>
      <field name="length" type="uint16" length-of=". | following-sibling::*"/>
      <choice>
        <when test="@marker = 'E0' or @marker = 'E1'">
          <field name="data" size="length - 2"><ref name="application"/></field>
        </when>
        <when test="starts-with(@marker, 'C') and @marker != 'C4' and @marker != 'C8' and @marker != 'CC'">
          <field name="data" size="length - 2"><ref name="frame"/></field>
        </when>
        <when test="@marker = 'FE'"><field name="comment" type="string" size="length - 2"/></when>
        <otherwise><field name="data" type="bytes" size="length - 2"/></otherwise>
      </choice>
    </field>
  </record>

  <record name="application">
    <choice>
      <field name="exif">
        <field type="bytes" size="6"><value>457869660000</value></field>
        <ref name="tiff"/>
      </field>
      <field name="jfif">
        <field type="bytes" size="5"><value>4A46494600</value></field>
        <field name="major-version" type="uint8"/>
        <field name="minor-version" type="uint8"/>
        <field name="unit" type="uint8"/>
        <field name="x-density" type="uint16"/>
        <field name="y-density" type="uint16"/>
      </field>
      <group>
        <field type="padded-string" size="29"><value>http://ns.adobe.com/xap/1.0/</value></field>
        <field name="xmp" type="string" to-end="true"/>
      </group>
      <field name="bytes" type="bytes" to-end="true"/>
    </choice>
  </record>

  <record name="frame">
    <field name="precision" type="uint8"/>
    <field name="height" type="uint16"/>
    <field name="width" type="uint16"/>
    <field name="component-count" type="uint8"/>
    <repetition number="component-count">
      <field name="component">
        <attribute name="id" type="uint8"/>
        <field name="horizontal-sampling" type="bits" bits="4"/>
        <field name="vertical-sampling" type="bits" bits="4"/>
        <field name="quantization-table" type="uint8"/>
      </field>
    </repetition>
  </record>
</format>
