"""The reports on two versions of one agreement."""
