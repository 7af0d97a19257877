"""What stays beside the editor: links, candidates, matches, terms and checks."""
