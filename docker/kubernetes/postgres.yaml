apiVersion: v1
kind: Service
metadata: {name: taxabatch-postgres}
spec:
  selector: {app: taxabatch-postgres}
  ports: [{port: 5432}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: taxabatch-postgres}
spec:
  serviceName: taxabatch-postgres
  selector: {matchLabels: {app: taxabatch-postgres}}
  template:
    metadata: {labels: {app: taxabatch-postgres}}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: postgres
          image: postgres:17
          env:
            - {name: POSTGRES_USER, value: taxabatch}
            - {name: POSTGRES_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: DATABASE_PASSWORD}}}
          readinessProbe: {exec: {command: [pg_isready, -h, 127.0.0.1, -U, taxabatch]}}
          resources: {requests: {cpu: 500m, memory: 1Gi}}
          volumeMounts: [{name: data, mountPath: /var/lib/postgresql/data, subPath: data}]
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 10Gi}}}
