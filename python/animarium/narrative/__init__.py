"""From a record to a readable person: names, titles, work, prose, and surveys of agents."""
