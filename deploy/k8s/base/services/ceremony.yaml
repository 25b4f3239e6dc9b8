apiVersion: apps/v1
kind: Deployment
metadata:
  name: ceremony
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: ceremony }
  template:
    metadata:
      labels: { app.kubernetes.io/component: ceremony }
    spec:
      containers:
        - name: mellon
          args: [serve, ceremony]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-ceremony }
            - secretRef: { name: mellon-kafka, optional: true }
          env:
            - { name: MELLON_IDENTITY_URL, value: 'http://identity:4000' }
          startupProbe: { httpGet: { path: /health } }
          readinessProbe: { httpGet: { path: /ready } }
          resources:
            requests: { cpu: 325m, memory: 320Mi }
            limits: { memory: 768Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: ceremony
spec:
  selector: { app.kubernetes.io/component: ceremony }
  ports:
    - { name: http, port: 4000, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ceremony
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ceremony }
  maxReplicas: 6
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ceremony
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: ceremony }
