"""The rows, by subject. Each module lists its own as `ROWS`."""
