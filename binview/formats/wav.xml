<!-- RIFF WAVE: the format, PCM and floating-point samples, and INFO tags. -->
<format>
  <start>
    <field name="wave">
      <field type="string" size="4"><value>RIFF</value></field>
      <field name="size" type="uint32" length-of="following-sibling::*"/>
      <field size="size">
        <field name="form" type="string" size="4"><value>WAVE</value></field>
        <repetition to-end="true"><ref name="chunk"/></repetition>
      </field>
    </field>
  </start>

  <record name="chunk">
    <field name="chunk">
      <attribute name="id" type="string" size="4"/>
      <field name="size" type="uint32" length-of="following-sibling::*"/>
      <choice>
        <when test="@id = 'fmt '"><field name="fmt" size="size"><ref name="fmt"/></field></when>
        <when test="@id = 'data'"><field name="data" size="size"><ref name="data"/></field></when>
        <when test="@id = 'LIST'"><field name="list" size="size"><ref name="list"/></field></when>
        <when test="ancestor::list/@type = 'INFO'">
          <field name="text" type="padded-string" size="size"/>
        </when>
        <otherwise><field name="bytes" type="bytes" size="size"/></otherwise>
      </choice>
      <align to="2" optional="true"/>
    </field>
  </record>

  <record name="fmt">
    <field name="format-tag" type="uint16"/>
    <field name="channels" type="uint16"/>
    <field name="sample-rate" type="uint32"/>
    <field name="byte-rate" type="uint32"/>
    <field name="block-align" type="uint16"/>
    <field name="bits-per-sample" type="uint16"/>
    <choice>
      <when test="format-tag = 65534">
        <field name="extension-size" type="uint16"/>
        <field name="valid-bits" type="uint16"/>
        <field name="channel-mask" type="uint32"/>
        <field name="subformat" type="uint16"/>
        <field name="subformat-rest" type="bytes" size="14"/>
      </when>
    </choice>
  </record>

  <record name="list">
    <attribute name="type" type="string" size="4"/>
    <choice>
      <when test="@type = 'INFO' or @type = 'adtl'">
        <repetition to-end="true"><ref name="chunk"/></repetition>
      </when>
      <otherwise><field name="bytes" type="bytes" to-end="true"/></otherwise>
    </choice>
  </record>

  <!-- A sample has the bytes of a frame, divided among the channels. -->
  <record name="data">
    <choice>
      <when test="preceding::fmt[1][format-tag = 1 or subformat = 1][channels > 0]
                  [block-align mod channels = 0 and block-align >= channels and block-align &lt;= 4 * channels]">
        <repetition to-end="true">
          <field name="frame">
            <repetition number="preceding::channels[1]"><ref name="integer-sample"/></repetition>
          </field>
        </repetition>
      </when>
      <when test="preceding::fmt[1][format-tag = 3 or subformat = 3][channels > 0]
                  [block-align = 4 * channels or block-align = 8 * channels]">
        <repetition to-end="true">
          <field name="frame">
            <repetition number="preceding::channels[1]"><ref name="float-sample"/></repetition>
          </field>
        </repetition>
      </when>
      <otherwise><field name="bytes" type="bytes" to-end="true"/></otherwise>
    </choice>
  </record>

  <record name="integer-sample">
    <choice>
      <when test="preceding::fmt[1][block-align = 2 * channels]"><field name="sample" type="int16"/></when>
      <when test="preceding::fmt[1][block-align = 3 * channels]"><field name="sample" type="int24"/></when>
      <when test="preceding::fmt[1][block-align = 4 * channels]"><field name="sample" type="int32"/></when>
      <otherwise><field name="sample" type="uint8"/></otherwise>
    </choice>
  </record>

  <record name="float-sample">
    <choice>
      <when test="preceding::fmt[1][block-align = 4 * channels]"><field name="sample" type="float32"/></when>
      <otherwise><field name="sample" type="float64"/></otherwise>
    </choice>
  </record>
</format>
