import com.sun.source.util.JavacTask;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Reads lines of "parse FILE" or "compile FILE", and prints for each the code of javac's first error, or nothing. */
class Verdicts {
    public static void main(String[] arguments) throws Exception {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var shared = compiler.getStandardFileManager(null, null, null);
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] words = line.split(" ", 2);
            Path file = Path.of(words[1]);
            var found = new DiagnosticCollector<JavaFileObject>();
            ((JavacTask) compiler.getTask(null, shared, found, null, null, shared.getJavaFileObjects(file))).parse();
            if (words[0].equals("compile") && firstError(found).isEmpty()) {
                try (var files = compiler.getStandardFileManager(null, null, null)) {
                    var options = List.of("-proc:none", "--patch-module", "java.base=" + file.getParent());
                    ((JavacTask) compiler.getTask(null, files, found, options, null, files.getJavaFileObjects(file))).analyze();
                }
            }
            System.out.println(firstError(found));
        }
    }

    static String firstError(DiagnosticCollector<JavaFileObject> found) {
        var errors = found.getDiagnostics().stream().filter(it -> it.getKind() == Diagnostic.Kind.ERROR);
        return errors.map(it -> it.getCode() + ": " + it.getMessage(null).replace('\n', ' ')).findFirst().orElse("");
    }
}
