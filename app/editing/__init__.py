"""Gestures and forms as changes to a scene. Internal."""
