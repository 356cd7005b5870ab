<?xml version="1.0" encoding="UTF-8"?>
<x:fragment xmlns:x="urn:xylem:partition" xmlns:m="urn:example:meta"><x:sub o="5" p="6"><title>Rings &amp; roots</title></x:sub><x:sub o="24" p="6"><title xml:lang="ja">木の本</title></x:sub></x:fragment>
