# What the five services share. `replicas` is left to the autoscalers, so that applying again never scales down.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: each
  labels: { app.kubernetes.io/name: mellon }
spec:
  # A pod that is stopping is not counted in the surge, and still holds its connections. This lets it end before the next begins to.
  minReadySeconds: 20
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mellon }
    spec:
      serviceAccountName: mellon
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Five seconds of preStop, ten of draining, and five to spare.
      terminationGracePeriodSeconds: 20
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      # The hash tells one revision of one service from every other pod.
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/name: mellon } }
          matchLabelKeys: [pod-template-hash]
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/name: mellon } }
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: mellon
          image: mellon
          ports:
            - { name: http, containerPort: 4000 }
            - { name: metrics, containerPort: 9464 }
          env:
            - name: REDIS_URL
              valueFrom: { secretKeyRef: { name: mellon-redis, key: REDIS_URL } }
          startupProbe:
            httpGet: { port: http }
            periodSeconds: 2
            timeoutSeconds: 3
            failureThreshold: 90
          readinessProbe:
            httpGet: { port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          # Patient, because restarting a busy replica only makes the others busier.
          livenessProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # Requests still arrive until every proxy has heard that the pod is going.
          lifecycle:
            preStop: { sleep: { seconds: 5 } }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: authorities, mountPath: /etc/mellon/authorities, readOnly: true }
      volumes:
        - name: authorities
          configMap: { name: mellon-authorities, optional: true }
