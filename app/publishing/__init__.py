"""`gbip site`: the lab as plain files, whose Python runs in the reader's browser. Internal.

`site.publish` is the way in. It takes the pinned `parts`, packs them with this package as an
`engine`, works out the `prepared` answers, and writes the `folder`.
"""


class PublishError(Exception):
    """The folder cannot be written. The message says why, and what to do."""
