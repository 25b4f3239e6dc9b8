# The gateway itself leaves /api/admin and /console off its public port, so no spelling of a path gets round a rule here.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: public
  annotations:
    # For NGINX. Any proxy must pass event streams on at once, and wait out the slowest route's two minutes.
    nginx.ingress.kubernetes.io/proxy-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-read-timeout: '130'
spec:
  ingressClassName: public
  tls:
    - { hosts: [auth.example.com], secretName: mellon-tls }
  rules:
    - host: auth.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: gateway, port: { name: http } } }
---
# The same host, since an administrator's passkey works only there. Your private DNS points it at this controller.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: internal
  annotations:
    nginx.ingress.kubernetes.io/proxy-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-read-timeout: '130'
    # The largest import.
    nginx.ingress.kubernetes.io/proxy-body-size: 10m
spec:
  ingressClassName: internal
  tls:
    - { hosts: [auth.example.com], secretName: mellon-tls }
  rules:
    - host: auth.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: gateway-admin, port: { name: http } } }
