"""What a person sees of a saved web page. Nothing is ever fetched."""
