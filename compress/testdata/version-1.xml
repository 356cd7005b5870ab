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
<?xylem-table urn:xylem:compress H4sIAAAAAAAA/2NkEGZgYK7IzWFgz8lMKkosqmRgzGVgScrPz2ZgykxhYC3OSM1JEygtyrNKrUjMLchJtcpNLUlkz7XCLsGSk5pXwsBaklmSkwoyJqWSgSUvvySVgTGJgSUnMS9dJaOkpMBKX7+8vFyv3FgvvyhdP8LXR9/Q0tJCPy8xN7W4IDE5lQPoICuiVbOBnFIGtQ7FRSWpFSWMBRhCzKl5KQw8DCyMjBxMTNxMTPyMTIJMTEJMTCKM7GKMHBKMbLKMTAqM3ErM7jaKLv7OIZEBrgrQ4FGI5lJQsFF0DAnx8QwOUQAFlEJmioKni4Kyp2+Aj6eriwIoCBScXRxDHBWU8vKV7Lhi7RjBIQoMUEZmjCDjYJjJyMDA5MzAwKjMwMCQBaRB/JUsTFxqGoz7mNiklYBC3EAhDgaGw465S03FU17IFq6bfGBOax977j+dR8eZAx7Nnmg29/Pcu0IyWT6v13PuErly8vDdvU8bGqorrtcad8ifeMZm0+OyoVSKAQSYGBgZYAwwAjIgfEY4BiIpYBAxsAJ5rAiEjHEhJHlmBgY2kG2MDAAhET4jagIAAA==?>
<?xylem-table urn:xylem:compress 00000000000000000934:43eac9c962610338?>
