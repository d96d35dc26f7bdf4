the view
