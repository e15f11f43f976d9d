"""The WSGI entry point, as in `gunicorn gbip_lab.wsgi:application`."""

from .page.application import create_application

application = create_application()

__all__ = ["application"]
