apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  template:
    spec:
      # Pods that migrate at once take turns, and if a migration fails, the old pods stay.
      initContainers:
        - name: migrate
          image: mellon
          args: [migrate]
          envFrom:
            - secretRef: { name: mellon-database }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 768Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: authorities, mountPath: /etc/mellon/authorities, readOnly: true }
      containers:
        - name: mellon
          args: [serve, --standalone]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-keys }
            - secretRef: { name: mellon-database }
            - secretRef: { name: mellon-smtp, optional: true }
          env:
            - $patch: replace
            - { name: MELLON_ADMIN_PORT, value: '4001' }
          resources:
            requests: { cpu: 850m, memory: 512Mi }
            limits: { memory: 1Gi }
