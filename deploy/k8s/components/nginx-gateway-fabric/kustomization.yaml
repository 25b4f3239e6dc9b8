# The Gateway API has no field for the size of a body, and NGINX refuses more than 1 MB unless it is told otherwise.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - body-size.yaml
