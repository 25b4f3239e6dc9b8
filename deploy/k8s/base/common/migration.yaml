# A new pod starts only on a migrated database. Pods that migrate at once take turns, and if a migration fails, the old pods stay.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: each
spec:
  template:
    spec:
      initContainers:
        - name: migrate
          image: mellon
          args: [migrate]
          env:
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: mellon-database, key: DATABASE_URL } }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 768Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: authorities, mountPath: /etc/mellon/authorities, readOnly: true }
