apiVersion: apps/v1
kind: Deployment
metadata: {name: taxabatch-worker}
spec:
  replicas: 2
  selector: {matchLabels: {app: taxabatch-worker}}
  # A surplus pod would wait for a GPU that an old one holds.
  strategy: {rollingUpdate: {maxSurge: 0, maxUnavailable: 1}}
  template:
    metadata: {labels: {app: taxabatch-worker}}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, fsGroup: 10001, fsGroupChangePolicy: OnRootMismatch, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: taxabatch:0.1.0-cuda
          args: [worker, --bind, 0.0.0.0, --port, "8080", "model=$(MODEL)"]
          env:
            # The name of a pulled model. Empty means the bundled one, which leaves the GPU unused.
            - {name: MODEL, value: ""}
            - {name: TAXABATCH_BROKER_URL, value: "tcp://taxabatch:61616"}
            - {name: TAXABATCH_BROKER_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: BROKER_PASSWORD}}}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe: {httpGet: {path: /api/health, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /api/health, port: http}, timeoutSeconds: 10}
          resources:
            requests: {cpu: "2", memory: 16Gi}
            limits: {memory: 16Gi, nvidia.com/gpu: 1}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: home, mountPath: /data}
            - {name: models, mountPath: /data/models, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: home, emptyDir: {}}
        - {name: models, persistentVolumeClaim: {claimName: taxabatch-models}}
        - {name: tmp, emptyDir: {}}
