"""The reports of `reconcile`."""
