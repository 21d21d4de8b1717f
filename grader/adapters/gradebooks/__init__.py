"""From an LMS's own export and our marks to the file that this LMS accepts."""
