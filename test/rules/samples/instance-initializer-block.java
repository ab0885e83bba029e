//// sample: in a class and in a local class
class Outer {
    int size;
    { size = 1; } //! note
    void run() {
        class Local { int depth; { depth = 1; } } //! note
    }
}
//// sample: a static block, and a block in a method
class Outer {
    static int size;
    static { size = 1; }
    void run() { { size = 2; } }
}
//// sample: classes with no name
enum Mode { ON { int size; { size = 1; } } }
class Outer { Object value = new Object() { int size; { size = 1; } }; }
