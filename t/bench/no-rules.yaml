# The least that a pack can cost: the request is routed and its body is read.
---
openapi: 3.1.0
info:
  title: No rules
  version: "1"
paths:
  /v1/accounts:
    post:
      requestBody:
        content:
          application/json:
            schema:
              type: object
