# The only pod that holds the owner's credentials. A service's new pod does not start until this has run, and the old
# pods stay meanwhile.
apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  # A Job cannot be changed, so it makes way for the next one.
  ttlSecondsAfterFinished: 300
  backoffLimit: 10
  template:
    metadata:
      labels: { app.kubernetes.io/component: migrate }
    spec:
      restartPolicy: Never
      serviceAccountName: mellon
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: mellon
          image: mellon
          args: [migrate]
          # The second has the last word. An installation without it has one DATABASE_URL for everything.
          envFrom:
            - secretRef: { name: mellon-database }
            - secretRef: { name: mellon-migrate, optional: true }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 768Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: authorities, mountPath: /etc/mellon/authorities, readOnly: true }
      volumes:
        - name: authorities
          configMap: { name: mellon-authorities, optional: true }
