apiVersion: apps/v1
kind: Deployment
metadata:
  name: notifier
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: notifier }
  template:
    metadata:
      labels: { app.kubernetes.io/component: notifier }
    spec:
      containers:
        - name: mellon
          args: [serve, notifier]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-notifier }
            - secretRef: { name: mellon-kafka, optional: true }
            - secretRef: { name: mellon-smtp, optional: true }
          env:
            - { name: MELLON_IDENTITY_URL, value: 'http://identity:4000' }
            - { name: MELLON_DATABASE_POOL_SIZE, value: '4' }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: mellon-database, key: DATABASE_URL } }
          startupProbe: { httpGet: { path: /health } }
          readinessProbe: { httpGet: { path: /ready } }
          resources:
            requests: { cpu: 100m, memory: 320Mi }
            limits: { memory: 768Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: notifier
spec:
  selector: { app.kubernetes.io/component: notifier }
  ports:
    - { name: http, port: 4000, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: notifier
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: notifier }
  maxReplicas: 3
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: notifier
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: notifier }
