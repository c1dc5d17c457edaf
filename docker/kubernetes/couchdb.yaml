apiVersion: v1
kind: Service
metadata: {name: taxabatch-couchdb}
spec:
  selector: {app: taxabatch-couchdb}
  ports: [{port: 5984}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: taxabatch-couchdb}
spec:
  serviceName: taxabatch-couchdb
  selector: {matchLabels: {app: taxabatch-couchdb}}
  template:
    metadata: {labels: {app: taxabatch-couchdb}}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: couchdb
          image: couchdb:3.5
          # CouchDB's entry point changes the owner of its settings, so the file is written in the container, not mounted.
          command: [sh, -c, "printf '[couchdb]\\nsingle_node = true\\n' >/opt/couchdb/etc/local.d/single-node.ini && exec tini -- /docker-entrypoint.sh /opt/couchdb/bin/couchdb"]
          env:
            - {name: COUCHDB_USER, value: taxabatch}
            - {name: COUCHDB_PASSWORD, valueFrom: {secretKeyRef: {name: taxabatch, key: COUCHDB_PASSWORD}}}
          readinessProbe: {httpGet: {path: /_up, port: 5984}}
          resources: {requests: {cpu: 500m, memory: 1Gi}}
          volumeMounts: [{name: data, mountPath: /opt/couchdb/data, subPath: data}]
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 100Gi}}}
