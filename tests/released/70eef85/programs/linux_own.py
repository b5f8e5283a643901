from my_driver import MyDriver, look_where_it_turns
from robot import program

program.main(own=MyDriver(), each_frame=look_where_it_turns)
