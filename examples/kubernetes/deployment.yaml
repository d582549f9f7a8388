# The gateway.  Set the image and UPSTREAM; docs/image.md has the variables.
# There is no "replicas", because the autoscaler sets it.
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: account-validate
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: account-validate
  # A pod with a broken pack never gets ready, so the old pods go on serving.
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: account-validate
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8081"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause below, and then time for the slowest upload to finish.
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 33
        runAsGroup: 33
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: account-validate
      containers:
        - name: gateway
          image: registry.example.com/account-validate:latest
          env:
            - name: UPSTREAM
              value: http://accounts:8080
            - name: PACK
              value: alpaca packs/house-rules.json
            - name: DRY_RUN
              value: "on"
            # "auto" would start one for each core of the node.
            - name: WORKERS
              value: "2"
          ports:
            - name: http
              containerPort: 8080
            - name: metrics
              containerPort: 8081
          readinessProbe:
            httpGet:
              path: /healthz
              port: metrics
            periodSeconds: 5
          livenessProbe:
            httpGet:
              path: /healthz
              port: metrics
            timeoutSeconds: 5
          # nginx stops listening as soon as it is told to stop.  The pause
          # lets the Service drop the pod first.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]
          # What is in the volume "tmp" counts towards the memory limit.
          resources:
            requests:
              cpu: 250m
              memory: 256Mi
            limits:
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: packs
              mountPath: /etc/nginx/packs
              readOnly: true
      volumes:
        # Bodies over 1 MB are spooled here, and must not reach a node's disk.
        - name: tmp
          emptyDir:
            medium: Memory
            sizeLimit: 512Mi
        - name: packs
          configMap:
            name: account-validate-packs
