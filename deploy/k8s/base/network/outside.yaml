# What crosses the namespace's border. Another namespace gets its leave by a label.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: from-ingress
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: gateway }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { mellon/public-ingress: 'true' }
      ports: [{ port: 4000 }]
    - from:
        - namespaceSelector:
            matchLabels: { mellon/internal-ingress: 'true' }
      ports: [{ port: 4001 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: monitoring
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: mellon }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { mellon/metrics: 'true' }
      ports: [{ port: 9464 }]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { mellon/traces: 'true' }
      ports: [{ port: 4318 }]
---
# For webhooks and mail. Tenants choose webhooks' addresses, so this backs up notifier's own refusal of private ones.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-internet
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: notifier }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock: { cidr: '2000::/3' }
      ports: [{ protocol: TCP }]
---
# For hooks, and clients' keys and metadata. Domains' TXT records come from the cluster's DNS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-clients
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: identity }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock: { cidr: '2000::/3' }
      ports: [{ port: 443 }]
---
# For the providers that organizations connect, and their SAML metadata.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-providers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: ceremony }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock: { cidr: '2000::/3' }
      ports: [{ port: 443 }]
