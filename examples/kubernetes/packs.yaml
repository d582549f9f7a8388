# Your own packs, which PACK names as packs/NAME.  A pod reads them when it
# starts, so follow a change with:
#
#   kubectl rollout restart deployment/account-validate
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: account-validate-packs
data:
  house-rules.json: |
    {
      "openapi": "3.1.0",
      "info": {"title": "House rules", "version": "1"},
      "paths": {"/v1/accounts": {"post": {
        "operationId": "createAccount",
        "requestBody": {"content": {"application/json": {"schema": {
          "x-rule": {
            "id": "house.phone",
            "message": "we need a phone number to open an account"
          },
          "properties": {"contact": {"required": ["phone_number"]}}
        }}}}
      }}}
    }
