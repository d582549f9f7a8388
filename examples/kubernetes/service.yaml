# Only the gateway's port.  Prometheus scrapes each pod by itself, because each
# has counters of its own.
---
apiVersion: v1
kind: Service
metadata:
  name: account-validate
spec:
  selector:
    app.kubernetes.io/name: account-validate
  ports:
    - name: http
      port: 80
      targetPort: http
