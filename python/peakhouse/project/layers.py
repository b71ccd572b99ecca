"""The keys of new loads and other layers."""

from peakhouse.project.base import Section


class LayerKeys(Section):
    """The top-level keys of new loads and other layers."""
