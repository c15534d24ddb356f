#set page(footer: Footer[Institute of Mechanics · <<title>>][<<words.variant>> <<variant>> · #context counter(page).display()])
