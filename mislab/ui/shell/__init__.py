"""What all pages share: the frame, the controls, links, the visitor and their jobs."""
