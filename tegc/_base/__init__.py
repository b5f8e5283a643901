"""What every stage shares: errors, text and files, limits, and the spelling of quantities."""
