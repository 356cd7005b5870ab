<?xml version="1.0" encoding="UTF-8"?>
<?xylem-compressed urn:xylem:compress 1?>
<!DOCTYPE library [
  <!ATTLIST book id ID #IMPLIED lent CDATA "no">
]>
<!-- The document of every golden store. It must never change. -->
<library xmlns:m="urn:example:meta" xmlns:xc="urn:xylem:compress" xc:format="1" xc:ids="book id" xc:digest="f2bbf084a5b89a1b921b4a4b13b8d48a">
  <book id="b1" m:shelf="3" lent="no" xc:id="1" xc:hot="318/2" xc:size="164">H4sIAAAAAAAA/+NSUFBQsCnJLMlJtQvKzEsvVlBLzC2wVijKzy8pttGHSHCBFSXlp1TahSeWpBYpJOdk5iYVK6QV5ecqlGSkQlQrlOSDOTmpiWWpxXoKhJWCzSVe+eAzmWSjwbqp5BKYUht9cMxwKSgAAMdXKJPNAQAA<body><note>in go<b>ld</b></note></body></book>
  <book id="b2" lent="yes" xc:id="2" xc:size="204">H4sIAAAAAAAA/+NSUFBQsCnJLMlJVajIzbHKScxLt1XKSlSyezZnxePGdc/mrLHRB0vbcYGV2hdnpOaUpSrkJJakFtlDBZPyUyoVKnJz8optlUqL8qxSKxJzC3JSrUpSK0qU7GwK7IITC/Rs9AvsbAr0oVwdhWJ8BNjcYoLKSCdoYDDEZ/pJ+SmVdlwKCgDg+TM9UwEAAA==</book>
</library>
<?end?>
<?xylem-table urn:xylem:compress H4sIAAAAAAAA/2NkEGZgYK7IzWFgz8lMKkosqmRgzGVgScrPz2ZgykxhYC3OSM1JEygtyrNKrUjMLchJtcpNLUlkz7XCLsGSk5pXwsBaklmSkwoyJqWSgSUvvySVgTGJgSUnMS9dJaOkpMBKX7+8vFyv3FgvvyhdP8LXR9/Q0tJCPy8xN7W4IDE5lQPoICuiVbOBnFIGtQ7FRSWpFSWMBRhCzKl5KQw8DIIMjIyKDExMWkBsxcDI5ASkPYE4kIGRPZKBkSORgZGtCCjeyMjAyN3JyMDsbqPo4u8cEhngqgANLIVoLgUFG0XHkBAfz+AQBVCwKWSmKHi6KCh7+gb4eLq6KIACRMHZxTHEUUEpL1/JjivWjhEcvsDgZWTGCEAOhpmMDAxMzgwMjMoMDAxZQBrEX8nCxKWmwbiPiU1aCSjEDRTiYGA47Ji71FQ85YVs4brJB+a09rHn/tN5dJw54NHsiWZzP8+9KyST5fN6PecukSsnD9/d+7Shobrieq1xh/yJZ2w2PS4bSqUYQICJgZEBxgAjIAPCZ4RjIJJiYGFkYAXyWBEIGeNCSPLMDAxsINsYGQBsPMgUeAIAAA==?>
<?xylem-table urn:xylem:compress 00000000000000000934:5062c04fa53766f5?>
