<!-- Windows and OS/2 bitmaps. Pixels are in the order of the file. -->
<format>
  <start>
    <field name="bitmap">
      <field name="header">
        <field name="filetype" type="string" size="2"><value>BM</value></field>
        <field name="filesize" type="uint32" length-of="/"/>
        <field size="4"/>
        <field name="img-pos" type="uint32" offset-of="/bitmap/image"/>
      </field>
      <field name="infosize" type="uint32"/>
      <choice>
        <when test="infosize = 12"><ref name="core"/></when>
        <when test="infosize = 40 or infosize = 52 or infosize = 56 or infosize = 108 or infosize = 124">
          <ref name="info"/>
        </when>
        <otherwise><notAllowed reason="infosize is not that of a core, info, V4 or V5 header"/></otherwise>
      </choice>
      <seek to="header/img-pos"/>
      <field name="image"><ref name="image"/></field>
      <choice>
        <when test="bmpinfo[color-space = '4445424D' or color-space = '4B4E494C']/profile-size > 0">
          <field name="profile" type="bytes" offset="14 + bmpinfo/profile-pos" size="bmpinfo/profile-size"/>
        </when>
      </choice>
    </field>
  </start>

  <record name="core">
    <field name="bmpinfo">
      <field name="img-width" type="uint16"/>
      <field name="img-height" type="uint16"/>
      <field name="planes" type="uint16"/>
      <field name="bit-count" type="uint16"/>
    </field>
    <field name="palette">
      <!-- Some writers leave out the colours that they do not use. -->
      <choice>
        <when test="/bitmap/bmpinfo/bit-count > 8"/>
        <when test="/bitmap/header/img-pos &lt; 26 + 3 * (2 * (//bit-count = 1) + 4 * (//bit-count = 2)
                    + 16 * (//bit-count = 4) + 256 * (//bit-count = 8))">
          <repetition number="floor((/bitmap/header/img-pos - 26) div 3)"><ref name="core-color"/></repetition>
        </when>
        <otherwise>
          <repetition number="(2 * (//bit-count = 1) + 4 * (//bit-count = 2)
                              + 16 * (//bit-count = 4) + 256 * (//bit-count = 8))"><ref name="core-color"/></repetition>
        </otherwise>
      </choice>
    </field>
  </record>

  <record name="core-color"><field name="color"><ref name="blue-green-red"/></field></record>

  <record name="info">
    <field name="bmpinfo">
      <field name="img-width" type="int32"/>
      <field name="img-height" type="int32"/> <!-- Negative if the top row is first. -->
      <field name="planes" type="uint16"/>
      <field name="bit-count" type="uint16"/>
      <field name="compression" type="uint32"/>
      <field name="img-size" type="uint32" length-of="/bitmap/image"/>
      <field name="x-resolution" type="int32"/>
      <field name="y-resolution" type="int32"/>
      <field name="color-num" type="uint32"/>
      <field name="important" type="uint32"/>
      <choice>
        <when test="/bitmap/infosize > 40 or compression = 3 or compression = 6">
          <field name="red-mask" type="uint32"/>
          <field name="green-mask" type="uint32"/>
          <field name="blue-mask" type="uint32"/>
        </when>
      </choice>
      <choice>
        <when test="/bitmap/infosize > 52 or compression = 6"><field name="alpha-mask" type="uint32"/></when>
      </choice>
      <choice>
        <when test="/bitmap/infosize >= 108">
          <field name="color-space" type="bytes" size="4"/>
          <field name="endpoints">
            <repetition number="9"><field name="coordinate" type="int32"/></repetition>
          </field>
          <field name="red-gamma" type="uint32"/>
          <field name="green-gamma" type="uint32"/>
          <field name="blue-gamma" type="uint32"/>
        </when>
      </choice>
      <choice>
        <when test="/bitmap/infosize = 124">
          <field name="intent" type="uint32"/>
          <field name="profile-pos" type="uint32"/>
          <field name="profile-size" type="uint32"/>
          <field size="4"/>
        </when>
      </choice>
    </field>
    <field name="palette">
      <choice>
        <when test="/bitmap/bmpinfo/color-num > 0">
          <repetition number="/bitmap/bmpinfo/color-num"><ref name="color"/></repetition>
        </when>
        <when test="/bitmap/bmpinfo/bit-count &lt;= 8">
          <repetition number="(2 * (//bit-count = 1) + 4 * (//bit-count = 2)
                              + 16 * (//bit-count = 4) + 256 * (//bit-count = 8))"><ref name="color"/></repetition>
        </when>
      </choice>
    </field>
  </record>

  <record name="color">
    <field name="color"><ref name="blue-green-red"/><field size="1"/></field>
  </record>

  <record name="blue-green-red">
    <field name="blue" type="uint8"/>
    <field name="green" type="uint8"/>
    <field name="red" type="uint8"/>
  </record>

  <record name="image">
    <choice>
      <when test="/bitmap/bmpinfo[compression = 1 and bit-count = 8 or compression = 2 and bit-count = 4]">
        <repetition until="end-of-bitmap"><ref name="run"/></repetition>
      </when>
      <when test="/bitmap/bmpinfo[compression = 4 or compression = 5]">
        <field name="embedded" type="bytes" size="/bitmap/bmpinfo/img-size"/>
      </when>
      <when test="/bitmap/bmpinfo[compression != 0 and not((compression = 3 or compression = 6) and (bit-count = 16 or bit-count = 32))]">
        <notAllowed reason="this compression is unknown, or does not go with this bit-count"/>
      </when>
      <otherwise>
        <repetition number="/bitmap/bmpinfo/img-height * (1 - 2 * (/bitmap/bmpinfo/img-height &lt; 0))">
          <ref name="row"/>
          <align to="4"/>
        </repetition>
      </otherwise>
    </choice>
  </record>

  <record name="row">
    <choice>
      <when test="/bitmap/bmpinfo/bit-count = 24">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel"><ref name="blue-green-red"/></field>
        </repetition>
      </when>
      <when test="/bitmap/bmpinfo[bit-count = 1 or bit-count = 2 or bit-count = 4 or bit-count = 8]">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel"><field name="index" type="bits" bits="/bitmap/bmpinfo/bit-count"/></field>
        </repetition>
      </when>
      <when test="/bitmap/bmpinfo[bit-count = 16 and compression = 0]">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel">
            <field name="blue" type="uint16" mask="31"/>
            <field name="green" type="uint16" mask="31 * 32"/>
            <field name="red" type="uint16" mask="31 * 1024"/>
            <field size="2"/>
          </field>
        </repetition>
      </when>
      <when test="/bitmap/bmpinfo[bit-count = 32 and compression = 0]">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel"><ref name="blue-green-red"/><field size="1"/></field>
        </repetition>
      </when>
      <when test="/bitmap/bmpinfo[bit-count = 16 and compression > 0]">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel">
            <field name="blue" type="uint16" mask="/bitmap/bmpinfo/blue-mask"/>
            <field name="green" type="uint16" mask="/bitmap/bmpinfo/green-mask"/>
            <field name="red" type="uint16" mask="/bitmap/bmpinfo/red-mask"/>
            <choice>
              <when test="/bitmap/bmpinfo/alpha-mask mod 65536 > 0">
                <field name="alpha" type="uint16" mask="/bitmap/bmpinfo/alpha-mask mod 65536"/>
              </when>
            </choice>
            <field size="2"/>
          </field>
        </repetition>
      </when>
      <when test="/bitmap/bmpinfo[bit-count = 32 and compression > 0]">
        <repetition number="/bitmap/bmpinfo/img-width">
          <field name="pixel">
            <field name="blue" type="uint32" mask="/bitmap/bmpinfo/blue-mask"/>
            <field name="green" type="uint32" mask="/bitmap/bmpinfo/green-mask"/>
            <field name="red" type="uint32" mask="/bitmap/bmpinfo/red-mask"/>
            <choice>
              <when test="/bitmap/bmpinfo/alpha-mask > 0">
                <field name="alpha" type="uint32" mask="/bitmap/bmpinfo/alpha-mask"/>
              </when>
            </choice>
            <field size="4"/>
          </field>
        </repetition>
      </when>
      <otherwise><notAllowed reason="bit-count is not 1, 2, 4, 8, 16, 24 or 32"/></otherwise>
    </choice>
  </record>

  <record name="run">
    <choice>
      <field name="end-of-line"><field type="uint16be"><value>0</value></field></field>
      <field name="end-of-bitmap"><field type="uint16be"><value>1</value></field></field>
      <field name="delta">
        <field type="uint16be"><value>2</value></field>
        <field name="right" type="uint8"/>
        <field name="up" type="uint8"/>
      </field>
      <field name="literal">
        <field type="uint8"><value>0</value></field>
        <field name="count" type="uint8"/>
        <repetition number="count">
          <field name="index" type="bits" bits="/bitmap/bmpinfo/bit-count"/>
        </repetition>
        <align to="2"/>
      </field>
      <!-- With 4 bits, a run has two indexes, which alternate. -->
      <field name="run">
        <field name="count" type="uint8"/>
        <choice>
          <when test="/bitmap/bmpinfo/bit-count = 8"><field name="index" type="uint8"/></when>
          <otherwise>
            <field name="index" type="bits" bits="4"/>
            <field name="index" type="bits" bits="4"/>
          </otherwise>
        </choice>
      </field>
    </choice>
  </record>
</format>
