apiVersion: v1
kind: Service
metadata: {name: taxabatch}
spec:
  selector: {app: taxabatch-coordinator}
  ports:
    - {name: http, port: 8080}
    - {name: broker, port: 61616}
---
# The coordinator reads a model to learn its fingerprint; the workers run it.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: {name: taxabatch-models}
spec:
  accessModes: [ReadWriteMany]
  resources: {requests: {storage: 50Gi}}
---
# One replica, since the workers connect to its broker. More need an external broker.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: taxabatch}
spec:
  serviceName: taxabatch
  replicas: 1
  selector: {matchLabels: {app: taxabatch-coordinator}}
  template:
    metadata: {labels: {app: taxabatch-coordinator}}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, fsGroup: 10001, fsGroupChangePolicy: OnRootMismatch, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: taxabatch
          image: taxabatch:0.1.0
          env:
            - {name: COUCHDB_URL, value: "http://taxabatch-couchdb:5984"}
            - {name: COUCHDB_USER, value: taxabatch}
            - {name: COUCHDB_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: COUCHDB_PASSWORD}}}
            - {name: TAXABATCH_DATABASE_URL, value: "postgresql://taxabatch-postgres:5432/taxabatch"}
            - {name: TAXABATCH_DATABASE_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: DATABASE_PASSWORD}}}
            - {name: TAXABATCH_BROKER_LISTEN, value: "tcp://0.0.0.0:61616"}
            - {name: TAXABATCH_BROKER_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: BROKER_PASSWORD}}}
            - {name: TAXABATCH_AUTO_RESTART, value: "true"}
          ports:
            - {name: http, containerPort: 8080}
            - {name: broker, containerPort: 61616}
          startupProbe: {httpGet: {path: /api/health, port: http}, periodSeconds: 5, failureThreshold: 120}
          livenessProbe: {httpGet: {path: /api/health, port: http}, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /api/health/ready, port: http}, timeoutSeconds: 10}
          resources:
            requests: {cpu: "2", memory: 3Gi}
            limits: {memory: 3Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: home, mountPath: /data}
            - {name: models, mountPath: /data/models}
            - {name: work, mountPath: /work}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: models, persistentVolumeClaim: {claimName: taxabatch-models}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: home}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 20Gi}}}
    - metadata: {name: work}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 50Gi}}}
