# Gateways share no state, so their number can follow the load.
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: account-validate
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: account-validate
  minReplicas: 3
  maxReplicas: 12
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
