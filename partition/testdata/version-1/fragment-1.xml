<?xml version="1.0" encoding="UTF-8"?>
<x:fragment xmlns:x="urn:xylem:partition" xmlns:m="urn:example:meta"><x:sub o="11" p="8"><note>in go<b>ld</b></note></x:sub></x:fragment>
