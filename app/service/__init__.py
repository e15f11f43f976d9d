"""Answer the page's requests, with no web framework: see `routes.answer`. Internal."""
