(export count (rename bump! advance!) reset! flavour loud nested (rename car head))
