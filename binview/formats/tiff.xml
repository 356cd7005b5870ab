<!-- A TIFF file, as its directories. Strips and tiles are not shown. -->
<format>
  <include href="xylem:exif.xml"/>
  <start><ref name="tiff"/></start>
</format>
