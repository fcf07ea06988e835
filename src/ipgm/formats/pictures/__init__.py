"""Picture files, as people have them.

`ipgm inpaint` goes from `reading` through `masks` and `retouch` to `writing`, and hands a `picture`
along. The other modules serve one format, or the metadata.
"""
