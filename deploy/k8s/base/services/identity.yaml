apiVersion: apps/v1
kind: Deployment
metadata:
  name: identity
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: identity }
  template:
    metadata:
      labels: { app.kubernetes.io/component: identity }
    spec:
      containers:
        - name: mellon
          args: [serve, identity]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-identity }
            - secretRef: { name: mellon-kafka, optional: true }
          env:
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: mellon-database, key: DATABASE_URL } }
          startupProbe: { httpGet: { path: /health } }
          readinessProbe: { httpGet: { path: /ready } }
          resources:
            requests: { cpu: 350m, memory: 384Mi }
            limits: { memory: 768Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: identity
spec:
  selector: { app.kubernetes.io/component: identity }
  ports:
    - { name: http, port: 4000, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: identity
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: identity }
  maxReplicas: 6
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: identity
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: identity }
