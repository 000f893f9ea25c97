"""The girder's geometry, parts, supports and loads. Every mesh and every check reads them here."""
