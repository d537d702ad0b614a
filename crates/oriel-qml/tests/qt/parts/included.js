var fromInc = 5; function inc() { return "inc" + mine }
