"""Which Eurocode rule applies where in the girder."""
