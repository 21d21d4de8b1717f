"""What several topics share: values, stations, section shapes, conventions, checkers and figures."""
