# Draining nodes takes away one gateway at a time.
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: account-validate
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: account-validate
