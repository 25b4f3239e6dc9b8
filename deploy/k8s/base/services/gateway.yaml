apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/component: gateway }
    spec:
      containers:
        - name: mellon
          args: [serve, gateway]
          envFrom:
            - configMapRef: { name: mellon }
            - secretRef: { name: mellon-gateway }
          env:
            - { name: MELLON_ADMIN_PORT, value: '4001' }
            - { name: MELLON_IDENTITY_URL, value: 'http://identity:4000' }
            - { name: MELLON_CEREMONY_URL, value: 'http://ceremony:4000' }
            - { name: MELLON_CROSS_DEVICE_URL, value: 'http://cross-device:4000' }
            - { name: MELLON_NOTIFIER_URL, value: 'http://notifier:4000' }
          ports:
            - { name: admin, containerPort: 4001 }
          # While what it calls is away, it still validates tokens, and answers the rest with a proper 503.
          startupProbe: { httpGet: { path: /ready } }
          readinessProbe: { httpGet: { path: /health } }
          resources:
            requests: { cpu: 175m, memory: 384Mi }
            limits: { memory: 768Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: { app.kubernetes.io/component: gateway }
  ports:
    - { name: http, port: 4000, targetPort: http }
---
# A Service of its own, so that exposing the one above never exposes this port.
apiVersion: v1
kind: Service
metadata:
  name: gateway-admin
spec:
  selector: { app.kubernetes.io/component: gateway }
  ports:
    - { name: http, port: 4001, targetPort: admin }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: gateway
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: gateway }
  maxReplicas: 6
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: gateway }
