apiVersion: apps/v1
kind: Deployment
metadata:
  name: cross-device
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: cross-device }
  template:
    metadata:
      labels: { app.kubernetes.io/component: cross-device }
    spec:
      containers:
        - name: mellon
          args: [serve, cross-device]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-cross-device }
            - secretRef: { name: mellon-kafka, optional: true }
          env:
            - { name: MELLON_CEREMONY_URL, value: 'http://ceremony:4000' }
            - { name: MELLON_IDENTITY_URL, value: 'http://identity:4000' }
            - { name: MELLON_DATABASE_POOL_SIZE, value: '4' }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: mellon-database, key: DATABASE_URL } }
          startupProbe: { httpGet: { path: /health } }
          readinessProbe: { httpGet: { path: /ready } }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 768Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: cross-device
spec:
  selector: { app.kubernetes.io/component: cross-device }
  ports:
    - { name: http, port: 4000, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: cross-device
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: cross-device }
  maxReplicas: 3
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cross-device
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: cross-device }
