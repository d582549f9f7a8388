# Every feature of YAML, Swagger 2.0 and "servers" that allocates, for the test
# that fails each allocation and for the fuzzer.
# yamllint disable rule:key-duplicates rule:truthy rule:line-length
---
swagger: 2.0
basePath: /v1
owner: sales
info: {title: a, title: b}
servers:
  - url: https://{host}/{tenant}/{version}
    variables:
      tenant: {default: t}
      version: {default: 1.0, enum: [1.0, v2]}
parameters:
  Ids: {name: ids, in: query, type: array, collectionFormat: pipes, items: {type: integer}}
definitions:
  Bank: &bank {type: string, enum: [021000021, NO, true]}
  Payee:
    required: [1099]
    properties:
      1099: {maximum: 1.5e3}
      bank: *bank
      other: {<<: [*bank], maxLength: 0x10}
paths:
  /payees:
    parameters:
      - $ref: '#/parameters/Ids'
    post:
      parameters:
        - {name: payee, in: body, required: true, schema: {$ref: '#/definitions/Payee'}}
    put:
      consumes: [multipart/form-data]
      parameters:
        - {name: scan, in: formData, type: file, required: true}
        - {name: tags, in: formData, type: array, allowEmptyValue: true, items: {}}
